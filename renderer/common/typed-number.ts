/** With a decimal point or comma, and perhaps blanks between thousands. NaN for anything else, an empty text too. */
export function typedNumber(text: string): number {
  const plain = text.trim().replace(/^[−–]/, '-').replace(',', '.');
  const isNumber = /^[+-]?((\d+|\d{1,3}(\s\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain);
  return isNumber ? Number(plain.replace(/\s/g, '')) : Number.NaN;
}
