import { TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { typedNumber } from './typed-number';

interface Props<T> {
  readonly label: string;
  readonly value: T | undefined;
  /** What an empty field means. Without this, the field may not be empty. */
  readonly blank?: string;
  onChange(value: T | undefined): void;
}

interface TextProps<T> extends Props<T> {
  readonly inputMode?: 'decimal';
  /** Null refuses the text. */
  parse(text: string): T | null;
}

/** Takes a value on Enter or on leaving the field, so that a half-typed one starts no run. */
export function TextField<T>({ label, value, blank, inputMode, parse, onChange }: TextProps<T>): ReactElement {
  const [text, setText] = useState(value === undefined ? '' : String(value));
  const [isRefused, setRefused] = useState(false);
  const commit = (): void => {
    const whenEmpty = blank === undefined ? null : undefined;
    const typed = text.trim() === '' ? whenEmpty : parse(text.trim());
    setRefused(typed === null);
    if (typed !== null && typed !== value) onChange(typed);
  };
  return (
    <TextInput
      size="xs"
      className="short-field"
      inputMode={inputMode}
      label={label}
      placeholder={blank}
      value={text}
      error={isRefused && `not usable; still ${value ?? blank}`}
      onChange={({ currentTarget }) => setText(currentTarget.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

export function NumberField({ isValid, ...props }: Props<number> & { isValid(value: number): boolean }): ReactElement {
  const parse = (text: string): number | null => {
    const typed = typedNumber(text);
    return Number.isFinite(typed) && isValid(typed) ? typed : null;
  };
  return <TextField {...props} inputMode="decimal" parse={parse} />;
}
