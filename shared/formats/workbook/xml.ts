/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';

/** A fault in a workbook. Whoever opened it adds the file's name. */
export class WorkbookFault extends Error {}

export type Attribute = (name: string) => string | undefined;

export interface XmlVisitor {
  open?(element: string, attribute: Attribute): void;
  /** `text` is what stands in an element that has no children. */
  close?(element: string, text: string): void;
}

/** Walks a document. Names come without their prefix, which differs between the programs that write workbooks. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  new Parser()
    .on('openTag', (element, attributesOf, decode) => {
      text = '';
      visitor.open?.(unprefixed(element), (name) => {
        const attributes = attributesOf();
        let value = attributes[name];
        if (value === undefined) for (const key in attributes) if (key.endsWith(`:${name}`)) value = attributes[key];
        return value && decode(value);
      });
    })
    .on('text', (piece, decode) => {
      text += decode(piece);
    })
    .on('cdata', (piece) => {
      text += piece;
    })
    .on('closeTag', (element) => visitor.close?.(unprefixed(element), text))
    .on('error', (error) => {
      throw new WorkbookFault(`the workbook is damaged: ${error.message}`);
    })
    .parse(xml);
}

/** Gathers a cell's text from its runs, without the phonetic guides of Japanese workbooks. */
export class RichText {
  private text = '';
  private beforeRun = '';

  open(element: string): void {
    if (element === 'rPh') this.beforeRun = this.text;
  }

  close(element: string, text: string): void {
    if (element === 't') this.text += text;
    if (element === 'rPh') this.text = this.beforeRun;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    // What XML cannot hold is spelled _x000D_.
    return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
