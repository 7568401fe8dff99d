// An apache-arrow table goes in as it is, and the result comes back as Arrow bytes.
import { tableFromArrays, tableFromIPC } from 'apache-arrow';
import { Session } from 'scheelite';

const table = tableFromArrays({ id: Int32Array.of(1, 2), tags: ['os:mac,lang:de', 'os:linux'] });
const frame = new Session().fromArrow(table).selectExpr('id', "str_to_map(tags)['os'] AS os");

console.log(JSON.stringify(tableFromIPC(await frame.toArrow()).toArray()));
