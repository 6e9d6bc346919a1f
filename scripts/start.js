// `npm start -- ARGS` is `posun ARGS`.
import { createRequire } from 'node:module';
import { prepare } from './prepare.js';

prepare();
// npm has moved to the project's folder, but the arguments name files from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)('../dist/posun.cjs');
