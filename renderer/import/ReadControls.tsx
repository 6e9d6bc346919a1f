import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ReadOptions } from '../../shared/formats/format';
import { SmallButton } from '../common/SmallButton';
import { type CorrectingProps, withFormat } from './correcting';

type LayoutOption = 'unit' | 'timeScale' | 'dateOrder' | 'years';
type Choices<Value extends string = string> = Readonly<Record<Value, string>>;

const LAYOUT_CONTROLS: { [Option in LayoutOption]: [string, Choices<NonNullable<ReadOptions[Option]>>] } = {
  unit: ['Unit', { mm: 'mm', cm: 'cm', m: 'm' }],
  timeScale: ['Time scale', { utc: 'UTC, or as written', gps: 'GPS, shifted to UTC' }],
  dateOrder: ['Day and month', { dmy: 'day first', mdy: 'month first' }],
  years: ['Decimal years', { julian: 'Julian, 365.25 days', calendar: 'of the calendar' }],
};

const CODE_PAGES: Choices = {
  'windows-1252': 'Western (1252)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  'windows-1253': 'Greek (1253)',
  'windows-1254': 'Turkish (1254)',
  'windows-1255': 'Hebrew (1255)',
  'windows-1256': 'Arabic (1256)',
  'windows-1257': 'Baltic (1257)',
  'iso-8859-2': 'Latin-2',
  shift_jis: 'Japanese (Shift JIS)',
  gbk: 'Chinese (GBK)',
  big5: 'Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
};

export function ReadControls(props: CorrectingProps): ReactElement {
  const { start, preview, read, change } = props;
  const { understood, proposal, sheets } = preview;
  const isUnknown = proposal?.read.format !== undefined;
  const recognised = understood && !read.format ? `Recognised: ${understood.format}` : 'Recognise by content';
  return (
    <div className="import-controls">
      {sheets.length > 0 && (
        <Choice
          label="Sheet"
          choices={Object.fromEntries(sheets.map((sheet) => [sheet, sheet]))}
          blank="automatic"
          value={read.sheet}
          choose={(sheet) => change({ sheet })}
        />
      )}
      <Choice
        label="Format"
        choices={Object.fromEntries(start.formats.map(({ id, name }) => [id, name]))}
        blank={isUnknown && !read.format ? 'Not recognised' : recognised}
        value={read.format}
        choose={(format) => change(withFormat(props, format))}
      />
      {(Object.keys(LAYOUT_CONTROLS) as LayoutOption[]).map((option) => {
        const [label, choices] = LAYOUT_CONTROLS[option];
        const value = read[option] ?? proposal?.read[option] ?? understood?.layout[option] ?? undefined;
        // Most files have neither such dates nor decimal years.
        if (understood ? value === undefined && option !== 'unit' : preview.rows.length === 0) return null;
        return (
          <Choice
            key={option}
            label={label}
            choices={choices}
            blank={value ? undefined : 'from the file'}
            value={value}
            isProposed={read[option] === undefined && proposal?.read[option] !== undefined}
            choose={(chosen) => change({ ...read, [option]: chosen })}
          />
        );
      })}
      <Choice
        label="Encoding"
        choices={read.encoding ? { [read.encoding]: read.encoding, ...CODE_PAGES } : CODE_PAGES}
        blank="Unicode, or Western"
        value={read.encoding}
        choose={(encoding) => change({ ...read, encoding })}
      />
      <SmallButton size="xs" disabled={!Object.values(read).some(Boolean)} onClick={() => change({})}>
        Reset
      </SmallButton>
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly choices: Choices;
  /** What it means to choose nothing, where that can be done. */
  readonly blank?: string;
  readonly value: string | undefined;
  readonly isProposed?: boolean;
  choose(value: string | undefined): void;
}

function Choice({ label, choices, blank, value, isProposed, choose }: ChoiceProps): ReactElement {
  const data = Object.entries(choices).map(([value, label]) => ({ value, label }));
  return (
    <NativeSelect
      size="xs"
      maw={260}
      label={label}
      data-proposed={isProposed || undefined}
      data={blank === undefined ? data : [{ value: '', label: blank }, ...data]}
      value={value ?? ''}
      onChange={({ currentTarget }) => choose(currentTarget.value || undefined)}
    />
  );
}
