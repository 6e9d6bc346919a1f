import { Kbd } from '@mantine/core';
import type { ReactElement } from 'react';
import { COMMANDS, type CommandName } from '../../shared/commands';
import { keysOf } from './commands';

type Shortcut = readonly [keys: readonly string[], effect: string];

const EVERYWHERE = (Object.keys(COMMANDS) as CommandName[])
  .filter((name) => COMMANDS[name].keys.length > 0)
  .map((name): Shortcut => [keysOf(name), COMMANDS[name].label + (name.startsWith('show') ? ' view' : '')]);

const STATION: readonly Shortcut[] = [
  [['Space'], 'Play or pause'],
  [['←', '→'], 'One epoch'],
  [['PageUp', 'PageDown'], 'A tenth of the view'],
  [['Home', 'End'], 'First and last epoch'],
  [['[', ']'], 'Previous and next event'],
  [['G'], 'Go to a date'],
  [[',', '.'], 'Slower and faster'],
  [['+', '−'], 'Zoom in and out'],
  [['0'], 'Whole series'],
  [['S'], 'Add a step at the epoch'],
  [['X'], 'Begin or end a range to leave out'],
  [['M'], 'Smoothed track'],
  [['I'], 'Show or hide the inspector'],
];

const EVENTS: readonly Shortcut[] = [
  [['↑', '↓'], 'Previous and next event'],
  [['PageUp', 'PageDown'], 'A page of events'],
  [['Home', 'End'], 'First and last event'],
  [['C'], 'Confirm'],
  [['R'], 'Reject'],
  [['K'], 'Reclassify as the next kind'],
  [['N'], 'Write a note'],
  [['+', '−'], 'Zoom in and out'],
  [['Enter'], 'Show in the Station view'],
];

const MAP: readonly Shortcut[] = [
  [['←', '→', '↑', '↓'], 'Pan'],
  [['+', '−'], 'Zoom in and out'],
  [['Home'], 'Whole network'],
  [['Enter'], 'Show in the Station view'],
];

const MONITOR: readonly Shortcut[] = [
  [['←', '→', '↑', '↓'], 'Another hour or station'],
  [['PageUp', 'PageDown'], 'A page of stations'],
  [['Home', 'End'], 'First and last hour shown'],
  [['[', ']'], 'Earlier and later hours'],
  [['Enter'], 'Go to the log'],
  [['A'], 'Go to the alarms'],
];

const GROUPS = {
  Everywhere: EVERYWHERE,
  'On the map': MAP,
  'Station view': STATION,
  'Events view': EVENTS,
  'Monitor view': MONITOR,
};

export function Shortcuts(): ReactElement {
  return (
    <div className="shortcuts">
      {Object.entries(GROUPS).map(([where, shortcuts]) => (
        <table key={where}>
          <caption>{where}</caption>
          <tbody>
            {shortcuts.map(([keys, effect]) => (
              <tr key={effect}>
                <th scope="row">{effect}</th>
                <td>
                  {keys.map((key) => (
                    <Kbd key={key}>{key}</Kbd>
                  ))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}
