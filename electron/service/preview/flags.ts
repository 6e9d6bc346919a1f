import type { ReadOptions } from '../../../shared/formats/format';

const FLAGS: Record<keyof ReadOptions, string> = {
  sheet: '--sheet',
  format: '--format',
  columns: '--columns',
  unit: '--unit',
  timeScale: '--time-scale',
  dateOrder: '--date-order',
  years: '--years',
  encoding: '--encoding',
};

/** The options as they are typed into a POSIX shell. */
export function flagsOf(read: ReadOptions): string {
  const typed = Object.entries(FLAGS).flatMap(([option, flag]) => {
    const value = read[option as keyof ReadOptions]?.toString();
    if (value === undefined) return [];
    const word = /^[\w,.-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
    return `${flag}${value.startsWith('-') ? '=' : ' '}${word}`;
  });
  return typed.join(' ');
}

/** Whether an error says that this option would settle it. */
export function asksFor(option: keyof ReadOptions, fault: string): boolean {
  return fault.includes(FLAGS[option]);
}

/** Whether an error is one that an option settles. */
export function wantsOptions(fault: string): boolean {
  return (['columns', 'unit', 'dateOrder', 'sheet'] as const).some((option) => asksFor(option, fault));
}
