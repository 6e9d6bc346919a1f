// What a web server's page tells, when it comes in answer to a folder or in place of a file.
import { parseName } from './names';

export function isLoginPage(page: string): boolean {
  return /type\s?=\s?["']?password|<(title|h1)[^<>]{0,200}>[^<]{0,200}\b(log|sign)[ -]?(in|on)\b/i.test(page);
}

/** The last parts of the page's links, or null when it is no index of a folder. */
export function namesInIndex(page: string): string[] | null {
  const names = lastParts(linksIn(page));
  return isIndexPage(page) || names.some(parseName) ? names : null;
}

/** Of files and folders alike, on a page of any make. Null when it has no links. */
export function linkedNames(page: string): string[] | null {
  const names = lastParts(linksIn(page).map((link) => link.replace(/\/$/, '')));
  return names.length > 0 ? names : null;
}

function linksIn(page: string): string[] {
  return [...page.matchAll(/href\s?=\s?["']?([^"'\s<>?#]{1,2000})/gi)].map(([, link]) => link);
}

function lastParts(links: readonly string[]): string[] {
  return [...new Set(links.map((link) => link.slice(link.lastIndexOf('/') + 1)))];
}

/** As Apache, nginx and Python title theirs. */
export function isIndexPage(page: string): boolean {
  return /<(title|h1)>\s?(Index of|Directory listing)/i.test(page);
}
