/** XML documents that fit in memory, such as networks, GPX tracks and lists of points. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf, type Place } from '../errors.js';
import { parseDecimal, quoted } from './numbers.js';
import { rootOf } from './xml.js';

/** Attributes are under `$`, text under `#text`, and children in a list under their name. */
export type XmlElement<Tag extends string> = {
  readonly $?: Readonly<Record<string, string | undefined>>;
  readonly '#text'?: string;
} & { readonly [tag in Tag]?: readonly XmlElement<Tag>[] };

const PREDEFINED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The parser's own entity expansion is off, since it would also expand those that a DOCTYPE defines. */
function unescape(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? PREDEFINED[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

export class XmlTree<Tag extends string> {
  readonly top: XmlElement<Tag>;
  private readonly text: string;
  private counted = { offset: 0, line: 1 };

  /** Keeps only the elements that `tags` names. `what` is the kind of document, for messages. */
  constructor(
    source: string,
    private readonly file: string,
    what: string,
    tags: readonly Tag[],
  ) {
    const text = (this.text = source.replace(/\r\n?/g, '\n').trimStart());
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) {
      const root = rootOf(text.slice(0, 100_000));
      const cut = root !== undefined && !text.trimEnd().endsWith(`</${root}>`);
      const cause = cut ? `the ${what} is cut short: it does not end with </${root}>` : `bad XML: ${verdict.err.msg}`;
      throw new InputError(cause.slice(0, 200), {
        file,
        line: cut ? text.trimEnd().split('\n').length : verdict.err.line,
      });
    }
    const parser = new XMLParser({
      ignoreAttributes: false,
      attributesGroupName: '$',
      attributeNamePrefix: '',
      processEntities: false,
      parseTagValue: false,
      removeNSPrefix: true,
      alwaysCreateTextNode: true,
      captureMetaData: true,
      isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
      updateTag: (name) => tags.includes(name as Tag),
    });
    try {
      this.top = parser.parse(text) as XmlElement<Tag>;
    } catch (error) {
      throw new InputError(`bad XML: ${messageOf(error).slice(0, 200)}`, { file });
    }
  }

  /** Quick if it is asked for elements in their order. */
  placeOf(element: XmlElement<Tag>): Place {
    const marks = element as Record<symbol, { startIndex?: number } | undefined>;
    const offset = marks[XMLParser.getMetaDataSymbol() as symbol]?.startIndex;
    if (offset === undefined) return { file: this.file };
    if (offset < this.counted.offset) this.counted = { offset: 0, line: 1 };
    const { counted } = this;
    for (; counted.offset < offset; counted.offset++) if (this.text[counted.offset] === '\n') counted.line++;
    return { file: this.file, line: counted.line };
  }

  fault(element: XmlElement<Tag>, cause: string): InputError {
    return new InputError(cause, this.placeOf(element));
  }

  /** The text in an element's first child of this name. */
  textIn(element: XmlElement<Tag>, tag: Tag): string {
    return unescape(String(element[tag]?.[0]['#text'] ?? '')).trim();
  }

  attribute(element: XmlElement<Tag>, name: string): string {
    const value = element.$?.[name];
    if (value === undefined) throw this.fault(element, `the attribute ${name} is missing`);
    return unescape(value);
  }

  number(element: XmlElement<Tag>, name: string): number {
    const text = this.attribute(element, name);
    const value = parseDecimal(text.trim());
    if (Number.isNaN(value)) throw this.fault(element, `${name}=${quoted(text)} is not a number`);
    return value;
  }
}
