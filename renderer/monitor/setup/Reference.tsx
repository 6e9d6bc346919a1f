import { type ClipboardEvent, type ReactElement, useId, useRef } from 'react';
import { changeSetting, useSetting } from './draft';
import { Faults, Field, NumberField, Section } from './fields';
import { useStations } from './Stations';
import { isTree, listOf, type Tree } from './tree';
import { Tester, Verdict } from './trials';
import { KEY_TEXT, STATION, vectorOf } from './typing';

const AXES = ['X', 'Y', 'Z'];

export function Reference(): ReactElement {
  const written = useSetting(['reference']);
  const reference = isTree(written) ? written : {};
  const { position, velocity, epoch, from, ...rest } = reference;
  const isFromFile = from !== undefined;
  const suggestions = useId();
  // What was typed for the other way is kept, in case of a return to it.
  const setAside = useRef<Tree | null>(null);
  const switchWay = (): void => {
    const restored = setAside.current ?? (isFromFile ? { position, velocity, epoch } : { from: '' });
    setAside.current = isFromFile ? { from } : { position, velocity, epoch };
    changeSetting(['reference'], JSON.parse(JSON.stringify({ ...rest, ...restored })));
  };
  return (
    <Section title="Reference" note="The station that is held fixed, and the geocentric position of its marker.">
      <div className="setup-row">
        <Field
          path={['reference', 'station']}
          label="Reference station"
          spelling={STATION}
          width={132}
          list={suggestions}
        />
        <datalist id={suggestions}>
          {[...new Set(useStations())].map((station) => (
            <option key={station} value={station} />
          ))}
        </datalist>
        {['Position as numbers', 'From an SSC file'].map((label, rank) => (
          <label key={label} className="beside-field">
            <input type="radio" name="reference-way" checked={isFromFile === (rank === 1)} onChange={switchWay} />
            {label}
          </label>
        ))}
      </div>
      {isFromFile ? (
        <Field
          path={['reference', 'from']}
          label="SSC file"
          blank="its path, whole or from the project’s folder"
          spelling={KEY_TEXT}
        />
      ) : (
        <>
          <div className="setup-row">
            <Vector name="position" title="Position" unit="m" />
            <NumberField path={['reference', 'epoch']} label="At epoch" blank="2020.0 or a date" />
          </div>
          <Vector name="velocity" title="Velocity" unit="m/yr" />
        </>
      )}
      <Faults path={['reference']} />
      <Tester
        label="Check reference"
        method="setup.testReference"
        request={{ reference }}
        show={(trial) => <Verdict {...trial} />}
      />
    </Section>
  );
}

/** All three numbers can be pasted into any of the fields. */
function Vector({ name, title, unit }: { name: string; title: string; unit: string }): ReactElement {
  const path = ['reference', name];
  const values = listOf(useSetting(path));
  const change = (axis: number, value: unknown): void => {
    const changed = AXES.map((_, at) => (at === axis ? value : values[at]) ?? null);
    changeSetting(path, changed.some((part) => part !== null) ? changed : undefined);
  };
  const paste = (pasting: ClipboardEvent): void => {
    const vector = vectorOf(pasting.clipboardData.getData('text'));
    if (!vector) return;
    pasting.preventDefault();
    changeSetting(path, vector);
  };
  return (
    <div className="setup-vector">
      <p className="setup-label">
        {title} X, Y, Z ({unit})
      </p>
      <div className="setup-row">
        {AXES.map((axis, at) => (
          <NumberField
            key={axis}
            path={[...path, at]}
            partOf={path}
            label={`${title} ${axis} (${unit})`}
            blank={axis}
            onChange={(value) => change(at, value)}
            onPaste={paste}
          />
        ))}
      </div>
      <Faults path={path} withParts />
    </div>
  );
}
