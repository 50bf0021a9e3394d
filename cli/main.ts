import { Command } from "commander";
import { VERSION } from "../src/version";
import { evalCommand } from "./eval";
import { projectCommand } from "./project";
import { scenariosCommand } from "./scenarios";
import { valueCommand } from "./value";

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

new Command("qmc")
  .description("The functions of QMC for Excel, without Excel.")
  .version(VERSION)
  .addCommand(evalCommand)
  .addCommand(scenariosCommand)
  .addCommand(valueCommand)
  .addCommand(projectCommand)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`qmc: ${error instanceof Error ? error.message : error}`);
    process.exit(1);
  });
