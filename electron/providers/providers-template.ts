import { DEFAULT_PROVIDER, FRESH_HOURS, PROVIDERS_VERSION } from '../../shared/providers/provider';

export const PROVIDERS_TEMPLATE = `# Where Posun fetches a station's series and history. The window writes here too, and keeps your comments.
# posun fetch --list prints the presets. Keys under a preset's name replace its own; delete them to reset it.
#
# In an address:
#   {STATION} {station}     the code's four characters, in upper or lower case
#   {STATION9} {station9}   its nine characters, taken from the folder's listing if only four are given
#   {newest}                the highest number that the listing has at this place
#   *                       any text, also by the listing
#   {today}                 as 2024-12-31
#   #neu                    at the end: the ending of the saved file, where the address shows none
#
# providers:
#   institute:
#     title: Our daily solutions
#     credit: Our institute
#     series:               # joined; where they overlap, the last wins
#       - https://example.org/series/{STATION}.tenv3
#     history:
#       - https://example.org/logs/{station9}_{newest}.log
#     freshHours: ${FRESH_HOURS}        # so long a cached copy is used without asking
#
# servers:                  # logins and limits; a password can also stand in ~/.netrc
#   - url: https://example.org
#     tokenEnv: INSTITUTE_TOKEN
#     timeoutSeconds: 60

version: ${PROVIDERS_VERSION}
default: ${DEFAULT_PROVIDER}
`;
