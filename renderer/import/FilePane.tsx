import type { ReactElement } from 'react';
import { SmallButton } from '../common/SmallButton';
import type { CorrectingProps } from './correcting';
import { ReadControls } from './ReadControls';
import { UnderstoodPane } from './UnderstoodPane';
import { WrittenRows } from './WrittenRows';

interface Props extends CorrectingProps {
  readonly name: string;
  showStation(station: string): void;
}

export function FilePane({ name, showStation, ...props }: Props): ReactElement {
  const { preview, read, change } = props;
  const { kind, text, proposal, fault, understood, warnings, flags } = preview;
  const isCorrectable = kind === 'series' || kind === 'unsettled' || kind === 'faulty';
  return (
    <>
      <h3>{name}</h3>
      {isCorrectable ? <ReadControls {...props} /> : <p>{text}</p>}
      {proposal && (
        <div role="status" className="import-proposal">
          <p>
            <b>Only a proposal.</b> {proposal.reasons.join(' ')} Check what has a dashed frame.
          </p>
          <SmallButton onClick={() => change({ ...read, ...proposal.read })}>Accept the proposal</SmallButton>
        </div>
      )}
      {fault && (
        <div role="alert" className="import-fault">
          <b>Error:</b> {fault.message}
          {fault.lineText && <pre>{fault.lineText}</pre>}
        </div>
      )}
      {warnings.length > 0 && (
        <ul className="import-warnings" aria-label="Assumed">
          {[...new Set(warnings)].map((warning) => (
            <li key={warning}>
              <b>Warning:</b> {warning}
            </li>
          ))}
        </ul>
      )}
      {preview.rows.length > 0 && <WrittenRows {...props} />}
      {understood && <UnderstoodPane understood={understood} showStation={showStation} />}
      <p className="import-flags">On the command line: {flags ? <code>{flags}</code> : 'no option'}</p>
    </>
  );
}
