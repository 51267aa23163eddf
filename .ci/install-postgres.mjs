// Makes sure that the relay's tests have a PostgreSQL to start.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { CONDA_PREFIX, findPostgres } from './find-postgres.mjs';

const installers = [];
if (process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
  installers.push('apt-get update -qq && apt-get install -qq -y --no-install-recommends postgresql');
}
if (!spawnSync('micromamba', ['--version']).error) {
  installers.push(`micromamba create -q -y -p "${CONDA_PREFIX}" -c conda-forge postgresql`);
}

for (const command of installers) {
  if (findPostgres()) break;
  console.log(`No PostgreSQL found. Running: ${command}`);
  spawnSync(command, { stdio: 'inherit', shell: true, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!findPostgres()) {
  console.error(`The relay's tests need PostgreSQL's server, and it could not be installed. Do one of these:
  Debian:    sudo apt-get install postgresql
  Anywhere:  put initdb and postgres on PATH, or micromamba, which can then install them`);
  process.exit(1);
}
