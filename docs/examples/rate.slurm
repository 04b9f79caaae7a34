#!/bin/bash
# UNTESTED: this script has never been run under Slurm.
#SBATCH --job-name=dimerlab-rate
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=02:00:00
# Asks the ranks to stop a minute before the limit. Submit the script again to go on.
#SBATCH --signal=TERM@60

srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
    dimerlab-cli rate --recipe paper --threads "$SLURM_CPUS_PER_TASK" \
    --checkpoint rate.checkpoint --out rate
