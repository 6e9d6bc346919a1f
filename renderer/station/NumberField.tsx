import { TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';

interface Props {
  readonly label: string;
  readonly value: number | undefined;
  /** What an empty field means. Without this, the field may not be empty. */
  readonly blank?: string;
  isValid(value: number): boolean;
  onChange(value: number | undefined): void;
}

/** Takes a number on Enter or on leaving the field, so that a half-typed one starts no run. */
export function NumberField({ label, value, blank, isValid, onChange }: Props): ReactElement {
  const [text, setText] = useState(value === undefined ? '' : String(value));
  const [isRefused, setRefused] = useState(false);
  const commit = (): void => {
    const typed = text.trim() === '' ? undefined : Number(text.replace(',', '.'));
    const isAccepted = typed === undefined ? blank !== undefined : Number.isFinite(typed) && isValid(typed);
    setRefused(!isAccepted);
    if (isAccepted && typed !== value) onChange(typed);
  };
  return (
    <TextInput
      size="xs"
      className="number-field"
      inputMode="decimal"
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
