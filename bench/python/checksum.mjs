// The pipeline that bridge.py times.
import { udf } from 'scheelite';

const checksum = udf({ takes: ['string'], returns: 'int' }, (text) => {
  let total = 0;
  for (let i = 0; i < text.length; i++) total = (total * 31 + text.charCodeAt(i)) % 1000003;
  return total;
});

/** @param {import('scheelite').DataFrame} frame */
export default (frame) => frame.select(checksum('text'));
