/**
 * Scans XML that holds only elements and attributes, as a stream of bytes. fast-xml-parser needs a whole document in
 * memory and accepts one that is cut short; SUMO's traces run to gigabytes, and are often cut.
 */
import { InputError } from '../errors.js';
import { BadRow, type BadRows } from './bad-rows.js';
import { decodeUnmarked } from './decode.js';
import { LIMITS } from './limits.js';
import { NameTable } from './name-table.js';
import { quoted } from './numbers.js';
import { displayName } from './source.js';
import { Carry, CR, LF, readText, type TextSource } from './text.js';

const [SPACE, OPEN, CLOSE, SLASH, EQUALS, QUOTE, APOSTROPHE, BANG, QUESTION] = Buffer.from(' <>/="\'!?');
const INCOMPLETE = -1;

/** What `XmlScanner.keys` holds for an attribute of this name. */
export function attributeKey(name: string): number {
  return Buffer.from(name).reduce((key, byte) => (Math.imul(key, 131) + byte) | 0, 0);
}

export interface XmlVisitor {
  /** Called at each start tag, which the scanner's fields describe. */
  element(): void;
  comment(text: string): void;
}

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&${[...ENTITIES].find(([, value]) => value === sign)?.[0]};`);
}

/** The name of a document's root element, from its first lines. */
export function rootOf(head: string): string | undefined {
  return /<([^\s<>/?!]+)/.exec(head.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
}

export class XmlScanner {
  readonly file: string;
  line = 1;
  bytes: Buffer = Buffer.alloc(0);
  name = '';
  /** The elements around the current one, outermost first. */
  readonly parents: string[] = [];
  /** Attribute i has the name `keys[i]`, and its value is bytes[starts[i]] up to bytes[ends[i]]. */
  count = 0;
  readonly keys: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  private rootSeen = false;
  /** Set after a broken tag, until the next begins. */
  private lost = false;
  private readonly names: string[] = [];
  private readonly nameTable = new NameTable((name) => this.names.push(decodeUnmarked(name)) - 1);

  constructor(private readonly source: TextSource & { readonly badRows: BadRows }) {
    this.file = displayName(source.path);
  }

  fault(cause: string): BadRow {
    return new BadRow(cause, this);
  }

  /** Undoes the predefined and the numeric entities, and refuses any other. */
  unescape(text: string): string {
    return text.replace(/&([^&;]*)(;?)/g, (whole, name: string, semicolon: string) => {
      const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
      const value = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
      if (value === undefined || !semicolon) throw this.fault(`the entity ${quoted(whole)} is not a predefined one`);
      return value;
    });
  }

  value(attribute: number): string {
    return this.unescape(decodeUnmarked(this.bytes.subarray(this.starts[attribute], this.ends[attribute])));
  }

  async scan(visitor: XmlVisitor): Promise<void> {
    const carry = new Carry();
    let rest: Buffer = Buffer.alloc(0);
    try {
      for await (const chunk of readText(this.source, () => this.line)) {
        this.bytes = carry.join(rest, chunk);
        rest = this.bytes.subarray(this.scanChunk(visitor));
        if (rest.length > LIMITS.lineBytes) {
          throw new InputError(`a tag or comment is longer than the limit of ${LIMITS.lineBytes / 2 ** 20} MiB`, this);
        }
      }
      if (rest[0] === OPEN) throw this.fault('the file is cut short inside a tag');
      if (this.parents.length > 0) throw this.fault(`the file is cut short: <${this.parents.at(-1)}> is not closed`);
    } catch (error) {
      this.source.badRows.dropRest(error);
    }
  }

  /** Returns how many bytes it has used. */
  private scanChunk(visitor: XmlVisitor): number {
    const { bytes } = this;
    for (let at = 0; ;) {
      at = this.skipSpace(at);
      if (at >= bytes.length - 1) return at;
      if (bytes[at] !== OPEN) {
        if (!this.lost) this.giveUpTag('there is text outside a tag');
        at++;
        continue;
      }
      this.lost = false;
      const { line } = this;
      const kind = bytes[at + 1];
      const markup = kind === BANG || kind === QUESTION;
      const next = markup ? this.markup(at, visitor) : kind === SLASH ? this.endTag(at) : this.startTag(at, visitor);
      if (next === INCOMPLETE) {
        this.line = line;
        return at;
      }
      at = next;
    }
  }

  /** Stops before a CR at the very end, which may be half of a CRLF. */
  private skipSpace(at: number): number {
    const { bytes } = this;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === SPACE) continue;
      if (byte > SPACE || (byte === CR && at === bytes.length - 1)) break;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.line++;
    }
    return at;
  }

  private giveUpTag(cause: string, at = 0): number {
    this.source.badRows.drop(this.fault(cause));
    this.lost = true;
    return at;
  }

  private readName(at: number): number {
    const { bytes } = this;
    const start = at;
    while (at < bytes.length && bytes[at] > SPACE && bytes[at] !== CLOSE && bytes[at] !== SLASH) at++;
    if (at < bytes.length) this.name = this.names[this.nameTable.lookUp(bytes, start, at)];
    return at;
  }

  private startTag(start: number, visitor: XmlVisitor): number {
    const { bytes, keys, starts, ends } = this;
    const { length } = bytes;
    let at = this.readName(start + 1);
    for (let count = 0; ; count++) {
      at = this.skipSpace(at);
      if (at >= length) return INCOMPLETE;
      let byte = bytes[at];
      if (byte === CLOSE || (byte === SLASH && bytes[at + 1] === CLOSE)) {
        this.count = count;
        this.enter(visitor, byte === SLASH);
        return at + (byte === SLASH ? 2 : 1);
      }
      let key = 0;
      for (; byte > SPACE && byte !== EQUALS && byte !== OPEN && ++at < length; byte = bytes[at]) {
        key = (Math.imul(key, 131) + byte) | 0;
      }
      if (byte !== EQUALS) at = this.skipSpace(at);
      if (at >= length - 1) return INCOMPLETE;
      if (bytes[at] !== EQUALS) return this.giveUpTag(`<${this.name}> has an attribute with no value`, at);
      if (bytes[++at] <= SPACE) at = this.skipSpace(at);
      if (at >= length - 1) return INCOMPLETE;
      const quote = bytes[at];
      if (quote !== QUOTE && quote !== APOSTROPHE) return this.giveUpTag('a value has no quotes', at);
      keys[count] = key;
      starts[count] = ++at;
      while (at < length && (byte = bytes[at]) !== quote && byte !== OPEN && byte !== LF) at++;
      if (at === length) return INCOMPLETE;
      if (byte !== quote) return this.giveUpTag('a quote is not closed', at);
      ends[count] = at++;
    }
  }

  private enter(visitor: XmlVisitor, empty: boolean): void {
    const { parents } = this;
    if (parents.length === 0 && this.rootSeen) throw this.fault('a second document follows the first');
    if (parents.length >= LIMITS.xmlDepth) {
      throw new InputError(`elements nest deeper than the limit of ${LIMITS.xmlDepth}`, this);
    }
    this.rootSeen = true;
    try {
      visitor.element();
    } catch (error) {
      this.source.badRows.drop(error);
    }
    if (!empty) parents.push(this.name);
  }

  private endTag(start: number): number {
    const at = this.skipSpace(this.readName(start + 2));
    if (at >= this.bytes.length || this.bytes[at] === CR) return INCOMPLETE;
    const { name, parents } = this;
    if (this.bytes[at] !== CLOSE || !parents.includes(name)) {
      return this.giveUpTag(`the end tag ${quoted(name)} closes nothing`, at);
    }
    if (parents.at(-1) !== name) this.giveUpTag(`<${parents.at(-1)}> is not closed before </${name}>`);
    parents.length = parents.lastIndexOf(name);
    return at + 1;
  }

  /** A comment, a processing instruction or a document type. */
  private markup(start: number, visitor: XmlVisitor): number {
    const { bytes } = this;
    const isComment = bytes.toString('latin1', start, start + 4) === '<!--';
    const closer = isComment ? '-->' : '>';
    const end = bytes.indexOf(closer, start + 2, 'latin1');
    if (end < 0) return INCOMPLETE;
    const text = bytes.toString('latin1', start, end);
    if (isComment) visitor.comment(text);
    else if (text[1] === '!' && !/^<!DOCTYPE[^[]*$/.test(text)) {
      throw new InputError('entity declarations and CDATA sections are not read; a trace has none', this);
    }
    this.line += text.match(/\r\n|\r|\n/g)?.length ?? 0;
    return end + closer.length;
  }
}
