import { MantineProvider } from '@mantine/core';
import '@mantine/core/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { connect } from './store';
import './style.css';

connect();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    {/* The content policy forbids inline style sheets, so the theme is in style.css. */}
    <MantineProvider defaultColorScheme="auto" withCssVariables={false} withGlobalClasses={false}>
      <App />
    </MantineProvider>
  </StrictMode>,
);
