import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './cli.js';

const commentOn = (node) => node.jsDoc?.at(-1).comment.replace(/\s+/g, ' ');

/** Each member of an interface or a class in `src/`, as [how it is called, its type, its comment]. `typed` gives the arguments' types too. */
export function membersOf(file, name, typed = false) {
  const source = ts.createSourceFile(file, readFileSync(join(root, 'src', file), 'utf8'), ts.ScriptTarget.Latest, true);
  const call = (parameters) => `(${parameters.map(typed ? (parameter) => parameter.getText() : written).join(', ')})`;
  const written = ({ name, questionToken, type }) =>
    name.text + (questionToken ? '?' : '') + (ts.isFunctionTypeNode(type) ? call(type.parameters) : '');
  return source.statements
    .find((statement) => statement.name?.text === name)
    .members.map((member) => {
      if (!commentOn(member)) throw new Error(`${name}.${member.name.text} has no comment to document it`);
      const type = member.type?.getText().replace(' & Iterable<number>', '') ?? 'number';
      return [member.name.text + (member.parameters ? call(member.parameters) : ''), type, commentOn(member)];
    });
}
