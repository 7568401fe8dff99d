import { js } from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { binary, oneOf, string } from '../parameters.ts';
import { lengthCode, unitsOf } from './characters.ts';
import { countBytes } from './plain-text.ts';

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  usage: 'length(text)',
  summary: 'How many code points a string has, or how many bytes a binary.',
  examples: { "length('größe')": '5', "len(X'00FF')": '2', "char_length('a ')": '2', "character_length('')": '0' },
  takes: [oneOf(string, binary)],
  returns: INT,
  evaluate: ([text]) => unitsOf(text).length,
  emit: ([text]) => lengthCode(text),
});

export const octetLength = defineFunction({
  name: 'octet_length',
  usage: 'octet_length(text)',
  summary: 'How many bytes a binary has, or a string in UTF-8.',
  examples: { "octet_length('größe')": '7' },
  takes: [oneOf(string, binary)],
  returns: INT,
  evaluate: ([text]) => countBytes(text),
  emit: ([text]) => text.byteLength,
});

export const bitLength = defineFunction({
  name: 'bit_length',
  usage: 'bit_length(text)',
  summary: 'How many bits a binary has, or a string in UTF-8.',
  examples: { "bit_length('ö')": '16' },
  takes: [oneOf(string, binary)],
  returns: INT,
  evaluate: ([text]) => (countBytes(text) * 8) | 0,
  emit: ([text]) => js`${text.byteLength} << 3`,
});
