package org.gabidulin.cli.commands.lowrank;

import picocli.CommandLine.Command;

/** {@code gabidulin lowrank}, which only groups its two commands. */
@Command(
    name = "lowrank",
    description = "Recover a matrix of low rank, exactly, from few measurements.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {MeasureCommand.class, RecoverCommand.class},
    footer = {
      "",
      "Example:",
      "  gabidulin lowrank measure --rank 3 matrix.csv measurements.json",
      "  gabidulin lowrank recover measurements.json again.csv"
    })
public final class LowRankCommand {}
