// A control: stores passing Data at random, as often as CCMP does in the same run.
import { ccmp, coinLike } from 'waycache/toolkit';

export default coinLike(ccmp);
