import { MantineProvider } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';
import { THEMES, type Theme } from '../../shared/commands';
import { IS_DESKTOP } from '../bridge';
import { act, useShared } from '../store';

/** A cookie, because local storage belongs to one port, and the server takes another each time. */
const COOKIE = 'posun-theme';
const YEAR_SECONDS = 365 * 86_400;

const useBrowserTheme = create<Theme>(
  () => THEMES.find((theme) => document.cookie.split('; ').includes(`${COOKIE}=${theme}`)) ?? 'system',
);

export function useTheme(): Theme {
  const browserTheme = useBrowserTheme();
  return useShared((state) => state.workspace?.theme) ?? browserTheme;
}

export function setTheme(theme: Theme): void {
  if (IS_DESKTOP) {
    void act('theme.set', { theme });
    return;
  }
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is too new for some browsers
  document.cookie = `${COOKIE}=${theme}; max-age=${YEAR_SECONDS}; samesite=strict`;
  useBrowserTheme.setState(theme, true);
}

/** The content policy forbids inline style sheets, so the colours are in style.css. */
export function Themed({ children }: { children: ReactNode }): ReactElement {
  const theme = useTheme();
  return (
    <MantineProvider
      defaultColorScheme="auto"
      forceColorScheme={theme === 'system' ? undefined : theme}
      withCssVariables={false}
      withGlobalClasses={false}
    >
      {children}
    </MantineProvider>
  );
}
