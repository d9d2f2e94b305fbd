// A control: stores passing Data at random, as often as PCCMPV does in the same run.
import { pccmpv, coinLike } from 'waycache/toolkit';

export default coinLike(pccmpv);
