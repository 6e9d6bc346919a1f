import { useWindowEvent } from '@mantine/hooks';

/** Where a key is the control's own. */
const TYPING =
  'input, textarea, select, [role="menu"], [role="dialog"], [aria-haspopup], :is(section, .evidence):focus-visible';

/** The view's keys, by their names in lower case. They work wherever the focus is, unless it has a use for them. */
export function useKeys(actions: Readonly<Record<string, (press: KeyboardEvent) => unknown>>): void {
  useWindowEvent('keydown', (press) => {
    const key = press.key.toLowerCase();
    if (!Object.hasOwn(actions, key) || press.defaultPrevented || press.ctrlKey || press.altKey || press.metaKey)
      return;
    if ((press.target as Element).closest(key === 'enter' ? `${TYPING}, button, summary, a` : TYPING)) return;
    press.preventDefault();
    actions[key](press);
  });
}
