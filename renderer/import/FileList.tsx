import type { KeyboardEvent, ReactElement } from 'react';
import type { FileSummary, ListedFile } from '../../shared/calls/preview';
import { count } from '../../shared/wording';
import { useRowsInView } from '../common/useRowsInView';

const ROW_PIXELS = 40;
const PREFIXES: Partial<Record<FileSummary['kind'], string>> = {
  unsettled: 'Needs options: ',
  faulty: 'Error: ',
  aside: 'Passed over: ',
};

interface Props {
  readonly names: readonly string[];
  readonly list: readonly ListedFile[];
  readonly chosen: number;
  choose(file: number): void;
}

export function isUnread({ summary }: ListedFile): boolean {
  return summary?.kind === 'unsettled' || summary?.kind === 'faulty';
}

function textOf(file: ListedFile | undefined): string {
  if (!file?.summary) return '…';
  const { summary, isCorrected, warnings } = file;
  const prefix = PREFIXES[summary.kind];
  if (prefix) return prefix + summary.text;
  return `${isCorrected ? 'Corrected: ' : ''}${summary.text}${warnings > 0 ? `, ${count(warnings, 'warning')}` : ''}`;
}

export function FileList({ names, list, chosen, choose }: Props): ReactElement {
  const { scroller, start, end } = useRowsInView(names.length, ROW_PIXELS, chosen);
  const last = names.length - 1;
  const onKeyDown = (press: KeyboardEvent): void => {
    const to = { ArrowUp: chosen - 1, ArrowDown: chosen + 1, Home: 0, End: last }[press.key];
    if (to === undefined) return;
    press.preventDefault();
    choose(Math.min(Math.max(to, 0), last));
  };
  return (
    <div
      {...scroller}
      className="import-list"
      role="listbox"
      aria-label="Files"
      aria-activedescendant={chosen >= start && chosen < end ? `import-file-${chosen}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: names.length * ROW_PIXELS, paddingTop: start * ROW_PIXELS }}>
        {names.slice(start, end).map((name, at) => {
          const file = start + at;
          const text = textOf(list[file]);
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list takes the keys
            <div
              key={file}
              id={`import-file-${file}`}
              role="option"
              aria-selected={file === chosen}
              title={`${name}\n${text}`}
              style={{ height: ROW_PIXELS }}
              onClick={() => choose(file)}
            >
              <div>{name}</div>
              <div data-kind={list[file]?.summary?.kind}>{text}</div>
            </div>
          );
        })}
      </div>
    </div>
  );
}
