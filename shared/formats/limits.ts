// All far above any real series: ten years of hourly geocentric CSV take 13 MB a station.

/** Holds before and after decompression. */
export const MAX_FILE_BYTES = 500_000_000;
export const MAX_ROWS = 10_000_000;
/** Empty ones included. */
export const MAX_LINES = 3 * MAX_ROWS;
/** A spreadsheet may save its million empty rows, each as two lines. */
export const MAX_EMPTY_RUN = 3_000_000;
export const MAX_LINE_BYTES = 10_000;
/** A title or header may be this long before the heading or the first row. */
export const MAX_HEADER_LINES = 100;
/** The same, for a table that `--columns` describes. */
export const MAX_LONG_HEADER_LINES = 5000;

/** Series pack between 3 and 30 to one. */
export const MAX_PACKING_RATIO = 100;
/** Up to this size, any ratio is allowed. */
export const FREELY_UNPACKED_BYTES = 100_000_000;

/** Of the XML that is unpacked from one workbook: about half a million rows of Posun's local CSV. */
export const MAX_WORKBOOK_BYTES = 200_000_000;
/** Excel's own limit. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 1000;
/** The filled rows times the columns that they span. */
export const MAX_SHEET_CELLS = 10_000_000;

export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB; split it by station or by year`;
