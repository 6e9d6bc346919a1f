import type { ReactElement } from 'react';
import { SmallButton } from '../common/SmallButton';
import { type CorrectingProps, withFormat } from './correcting';
import { ReadControls } from './ReadControls';
import { UnderstoodPane } from './UnderstoodPane';
import { WrittenRows } from './WrittenRows';

interface Props extends CorrectingProps {
  readonly name: string;
  showStation(station: string): void;
}

export function FilePane({ name, showStation, ...props }: Props): ReactElement {
  const { preview, read, change } = props;
  const { kind, text, proposal, fault, understood, warnings } = preview;
  const isOther = kind === 'solution' || kind === 'history' || kind === 'aside';
  return (
    <>
      <h3>{name}</h3>
      {(!isOther || preview.sheets.length > 0) && <ReadControls {...props} />}
      {isOther && <p>{text}</p>}
      {proposal && (
        <div role="status" className="import-proposal">
          <p>
            <b>What has a dashed frame is only a proposal.</b> {proposal.reasons.join(' ')}
          </p>
          <SmallButton onClick={() => change({ ...read, ...proposal.read })}>Accept the proposal</SmallButton>
        </div>
      )}
      {fault && (
        <div role="alert" className="import-fault">
          <b>Error:</b> {fault.message}
          {preview.rows.length > 0 && !proposal && read.format !== 'table' && (
            <SmallButton ml="xs" onClick={() => change(withFormat(props, 'table'))}>
              Read as a plain table
            </SmallButton>
          )}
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
    </>
  );
}
