// A station has an id of four characters, such as BRUX, or of nine that begin with those, such as BRUX00BEL.

export function shortId(station: string): string {
  return station.slice(0, 4).toUpperCase();
}

/** Two long ids must agree in full: BRUX00BEL and BRUX10BEL are different monuments. */
export function isSameStation(a: string, b: string): boolean {
  return a.length === 4 || b.length === 4 ? shortId(a) === shortId(b) : a.toUpperCase() === b.toUpperCase();
}
