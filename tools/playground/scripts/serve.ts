// A draft belongs to its address, so a port that is taken is an error and not a reason to pick another.
import { serveSite } from "./server.ts";

serveSite(Number(process.argv[2])).then(
  ({ address }) => console.log(`The playground is at ${address}\nCtrl-C stops it.`),
  (error: Error) => {
    console.error(`snobol: cannot serve the playground: ${error.message}; --port N picks another port`);
    process.exitCode = 1;
  },
);
