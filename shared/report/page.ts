import { raw } from 'hono/html';
import { timeText } from '../wording';
import type { Figures } from './figures';
import { type Content, html, type Markup } from './markup';
import { inputsSection, type Provenance, settingsSection } from './provenance';
import { stationsSection, termsSection } from './stations';
import { styleSheet } from './style';
import type { Subject } from './subject';
import { editsSection, eventsSection, lostSection, summarySection } from './summary';

/** The page asks for nothing and runs nothing; this makes a browser hold it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

export function reportPage(subject: Subject, figures: Figures, provenance: Provenance): string {
  const { isSimulated, lost, edits, stations } = subject;
  const { version, madeAt, problems, warnings } = provenance;
  const title = `Motion of ${subject.title}`;
  const all: [id: string, heading: string, content: Markup | false][] = [
    ['summary', 'Summary', summarySection(subject)],
    ['events', 'Events', eventsSection(subject)],
    ['lost', 'Reviews without an event', lost.length > 0 && lostSection(subject)],
    ['edits', 'Edits', edits.length > 0 && editsSection(subject)],
    ['stations', stations.length > 1 ? 'Stations' : 'Station', stationsSection(subject, figures)],
    ['settings', 'Settings', settingsSection(subject, provenance)],
    ['inputs', 'Inputs', inputsSection(subject, provenance)],
    ['terms', 'Terms', termsSection(subject)],
  ];
  const sections = all.filter(([, , content]) => content);
  return String(html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${raw(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Posun ${version}">
<title>${title}${isSimulated && ' (simulated data)'}</title>
<style>${raw(styleSheet(isSimulated))}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<p class="dimmed">Made by Posun ${version} on ${timeText(madeAt)} UTC. Sizes are north, east and up, with one sigma.</p>
${isSimulated && html`<p class="notice"><b>Simulated data.</b> No real station was observed.</p>`}
${notice('Left out of this report', problems)}${notice('Warnings', warnings)}
<nav aria-label="Contents">${sections.map(([id, heading]) => html`<a href="#${id}">${heading}</a> `)}</nav>
</header>
<main>
${sections.map(([id, heading, content]) => html`<section id="${id}"><h2>${heading}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`);
}

function notice(heading: string, messages: readonly string[]): Content {
  const items = [...new Set(messages)].map((message) => html`<li>${message}</li>`);
  return items.length > 0 && html`<div class="notice"><b>${heading}</b><ul>${items}</ul></div>\n`;
}
