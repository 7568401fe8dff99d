// XXH64 for generated code, on pairs of int32 words. Each function takes the hash so far as its seed, and changes it.
import { readInt64 } from '../../columnar/words.ts';
import { EXACT_LIMIT, type Exact } from '../../runtime/exact.ts';

const P1_HIGH = 0x9e3779b1 | 0;
const P1_LOW = 0x85ebca87 | 0;
const P2_HIGH = 0xc2b2ae3d | 0;
const P2_LOW = 0x27d4eb4f;
const P3_HIGH = 0x165667b1;
const P3_LOW = 0x9e3779f9 | 0;
const P4_HIGH = 0x85ebca77 | 0;
const P4_LOW = 0xc2b2ae63 | 0;
const P5_HIGH = 0x27d4eb2f;
const P5_LOW = 0x165667c5;

/** Registers of 64 bits, the low word first: the hash, and then the four lanes of a long input. */
type Registers = Int32Array;
const HASH = 0;
const LANES = [2, 4, 6, 8];
const LANE_ROTATIONS = [1, 7, 12, 18];

/** The high word of a product. The error of the doubles is far below the 2^31 that rounding takes away. */
function productHigh(high: number, low: number, byHigh: number, byLow: number): number {
  const carry = ((low >>> 0) * (byLow >>> 0) - (Math.imul(low, byLow) >>> 0)) * 2 ** -32 + 0.5;
  return ((carry | 0) + Math.imul(high, byLow) + Math.imul(low, byHigh)) | 0;
}

function add(r: Registers, to: number, high: number, low: number): void {
  const before = r[to];
  const sum = (before + low) | 0;
  r[to] = sum;
  r[to + 1] += high + (((before & low) | ((before | low) & ~sum)) >>> 31);
}

function setProduct(r: Registers, to: number, high: number, low: number, byHigh: number, byLow: number): void {
  r[to] = Math.imul(low, byLow);
  r[to + 1] = productHigh(high, low, byHigh, byLow);
}

/** The high word after a left rotation by fewer than 32 bits. With the words swapped, it is the low one. */
function rotated(high: number, low: number, bits: number): number {
  return (high << bits) | (low >>> (32 - bits));
}

function round(r: Registers, lane: number, high: number, low: number): void {
  add(r, lane, productHigh(high, low, P2_HIGH, P2_LOW), Math.imul(low, P2_LOW));
  setProduct(r, lane, rotated(r[lane + 1], r[lane], 31), rotated(r[lane], r[lane + 1], 31), P1_HIGH, P1_LOW);
}

/** XORs the hash with a round of the word from zero, rotates it by `bits`, and spreads it. */
function mergeLong(r: Registers, high: number, low: number, bits: number): void {
  const spreadHigh = productHigh(high, low, P2_HIGH, P2_LOW);
  const spreadLow = Math.imul(low, P2_LOW);
  const turnedLow = rotated(spreadLow, spreadHigh, 31);
  const mixedHigh = r[1] ^ productHigh(rotated(spreadHigh, spreadLow, 31), turnedLow, P1_HIGH, P1_LOW);
  const mixedLow = r[0] ^ Math.imul(turnedLow, P1_LOW);
  if (bits === 0) setProduct(r, HASH, mixedHigh, mixedLow, P1_HIGH, P1_LOW);
  else setProduct(r, HASH, rotated(mixedHigh, mixedLow, bits), rotated(mixedLow, mixedHigh, bits), P1_HIGH, P1_LOW);
  add(r, HASH, P4_HIGH, P4_LOW);
}

function mergeInt(r: Registers, word: number): void {
  const high = r[1] ^ productHigh(0, word, P1_HIGH, P1_LOW);
  const low = r[0] ^ Math.imul(word, P1_LOW);
  setProduct(r, HASH, rotated(high, low, 23), rotated(low, high, 23), P2_HIGH, P2_LOW);
  add(r, HASH, P3_HIGH, P3_LOW);
}

function mergeByte(r: Registers, byte: number): void {
  const high = r[1] ^ productHigh(0, byte, P5_HIGH, P5_LOW);
  const low = r[0] ^ Math.imul(byte, P5_LOW);
  setProduct(r, HASH, rotated(high, low, 11), rotated(low, high, 11), P1_HIGH, P1_LOW);
}

/** Takes in whole stripes of 32 bytes, and returns where they end. */
function mergeStripes(r: Registers, bytes: DataView, start: number, end: number): number {
  for (const lane of LANES) {
    r[lane] = r[0];
    r[lane + 1] = r[1];
  }
  add(r, LANES[0], P1_HIGH, P1_LOW);
  add(r, LANES[0], P2_HIGH, P2_LOW);
  add(r, LANES[1], P2_HIGH, P2_LOW);
  add(r, LANES[3], ~P1_HIGH, -P1_LOW);
  const stop = end - ((end - start) & 31);
  for (let at = start; at < stop; at += 8)
    round(r, LANES[((at - start) >> 3) & 3], bytes.getInt32(at + 4, true), bytes.getInt32(at, true));
  r[0] = r[1] = 0;
  for (let i = 0; i < LANES.length; i++) {
    const high = r[LANES[i] + 1];
    const low = r[LANES[i]];
    add(r, HASH, rotated(high, low, LANE_ROTATIONS[i]), rotated(low, high, LANE_ROTATIONS[i]));
  }
  for (const lane of LANES) mergeLong(r, r[lane + 1], r[lane], 0);
  return stop;
}

function avalanche(r: Registers): Registers {
  setProduct(r, HASH, r[1], r[0] ^ (r[1] >>> 1), P2_HIGH, P2_LOW);
  setProduct(r, HASH, r[1] ^ (r[1] >>> 29), r[0] ^ rotated(r[1], r[0], 3), P3_HIGH, P3_LOW);
  r[0] ^= r[1];
  return r;
}

const registers: Registers = new Int32Array(10);

export function xxStart(seed: number): Registers {
  registers[0] = seed;
  registers[1] = 0;
  return registers;
}

export function xxInt(r: Registers, value: number): Registers {
  add(r, HASH, P5_HIGH, P5_LOW + 4);
  mergeInt(r, value);
  return avalanche(r);
}

export function xxLong(r: Registers, words: Int32Array): Registers {
  add(r, HASH, P5_HIGH, P5_LOW + 8);
  mergeLong(r, words[1], words[0], 27);
  return avalanche(r);
}

export function xxBytes(r: Registers, bytes: DataView, start: number, end: number): Registers {
  let at = start;
  if (end - start >= 32) at = mergeStripes(r, bytes, start, end);
  else add(r, HASH, P5_HIGH, P5_LOW);
  add(r, HASH, 0, end - start);
  for (; at + 8 <= end; at += 8) mergeLong(r, bytes.getInt32(at + 4, true), bytes.getInt32(at, true), 27);
  for (; at + 4 <= end; at += 4) mergeInt(r, bytes.getInt32(at, true));
  for (; at < end; at++) mergeByte(r, bytes.getUint8(at));
  return avalanche(r);
}

export function xxResult(r: Registers): Exact {
  const value = r[1] * 2 ** 32 + (r[0] >>> 0);
  return Math.abs(value) < EXACT_LIMIT ? value : readInt64(r, HASH);
}
