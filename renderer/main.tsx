import '@mantine/core/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { obey } from './shell/commands';
import { Themed } from './shell/theme';
import { connect } from './store';
import './style.css';

connect(obey);
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Themed>
      <App />
    </Themed>
  </StrictMode>,
);
