// All far above any real series: ten years of hourly geocentric CSV take 13 MB a station.

/** Holds before and after decompression. */
export const MAX_FILE_BYTES = 500_000_000;
export const MAX_ROWS = 10_000_000;
export const MAX_LINE_BYTES = 10_000;
/** A title or header may be this long before the heading or the first row. */
export const MAX_HEADER_LINES = 100;
/** The same, for a table that `--columns` describes. */
export const MAX_LONG_HEADER_LINES = 5000;

export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB; split it by station or by year`;
