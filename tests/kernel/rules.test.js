import { TWINS } from "./cases/all.js";
import { testTwins } from "./support/twins.js";

testTwins(TWINS);
