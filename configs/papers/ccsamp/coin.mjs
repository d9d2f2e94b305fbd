// A control: stores passing Data at random, as often as CCSAMP does in the same run.
import { ccsamp, coinLike } from 'waycache/toolkit';

export default coinLike(ccsamp);
