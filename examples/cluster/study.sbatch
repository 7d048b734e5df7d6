#!/bin/sh
# Runs one shard of a study in each task of a Slurm job array. The nodes need pwsh, SmartAuction
# installed, and the folder that the job is submitted from.
#
#   sbatch --array=0-7 --cpus-per-task=4 study.sbatch 8 -PaperGrid
#   sbatch --array=0-7 --cpus-per-task=4 study.sbatch 8 '-ItemCount 500, 5000 -Seed (1..20)'
#
# The first argument is the number of shards, and the rest are parameters of Invoke-AuctionExperiment.
# The number is given, not counted from the array, so that one task can be submitted again with
# --array=3. It then does only what is missing. To read the rows, in PowerShell:
#
#   Import-Csv (Get-Item shard-*.csv) | Compare-AuctionOutcome -GroupBy Shading
#
#SBATCH --job-name=smartauction
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue

set -eu
count=${1:?Give the number of shards, then the parameters of the study.}
index=${SLURM_ARRAY_TASK_ID:?Submit this script with sbatch --array.}
shift

exec pwsh -NoProfile -NonInteractive -Command "
    Invoke-AuctionExperiment $* -ShardIndex $index -ShardCount $count -ThreadCount ${SLURM_CPUS_PER_TASK:-1} \
        -Path shard-$index-of-$count.csv -ErrorAction Stop -Verbose | Out-Null"
