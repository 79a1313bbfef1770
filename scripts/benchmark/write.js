// `write.js SHAPE COUNT` prints a file that is large in that way.

import { large } from "./large.js";

process.stdout.write(large(process.argv[2], Number(process.argv[3])));
