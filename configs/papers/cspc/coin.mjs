// A control: stores passing Data at random, as often as CSPC does in the same run.
import { cspc, coinLike } from 'waycache/toolkit';

export default coinLike(cspc);
