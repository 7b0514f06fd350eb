# What a plain `snakemake --cores all` does. Snakemake looks for this file beside the Snakefile, and
# a zip holds no links, so profiles/default and workflow/profiles/default have equal copies.
scheduler: greedy       # follows the priorities, and needs no solver
rerun-incomplete: true  # resume after an interruption
nolock: true            # the workflow takes a lock that a killed process cannot leave behind
force-use-threads: true # a rule only starts its script's process, so it needs no second Snakemake

# Many containers and some clusters have no home folder that can be written to, and Snakemake needs
# its cache before it reads the Snakefile.
__use_yte__: true
__definitions__:
  - |
    import os, platformdirs, tempfile
    try:
        tempfile.TemporaryFile(dir=platformdirs.user_cache_dir("snakemake", ensure_exists=True)).close()
    except OSError:
        for name in "XDG_CACHE_HOME", "MPLCONFIGDIR", "IPYTHONDIR":
            os.environ[name] = os.path.abspath(f".snakemake/home/{name.lower()}")
