#!/usr/bin/env bash
# A million replicates on four nodes: sbatch study.slurm, from this folder.
# If the job is lost or runs out of time, submit it again: it goes on from the store.
#SBATCH --job-name=seasonbreak
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=02:00:00
#SBATCH --requeue
# For GPUs, ask for a task for each, as with --ntasks-per-node=4 --gpus-per-node=4, and add
# --backend cuda below.
set -euo pipefail

cores=${SLURM_CPUS_PER_TASK:-1}
# Open MPI finds its ranks through PMIx. For another MPI, `srun --mpi=list` names the choices.
srun --mpi=pmix --cpus-per-task="$cores" seasonbreak-mpi study trend-breaks.json \
    --order 1 --model subset --min-length 10y --no-variance-penalty --preset cucina \
    --criterion aic,aic3,bic --replicates 1000000 --threads "$cores" \
    --store trend-breaks.db --output trend-breaks.csv --plot trend-breaks.svg
