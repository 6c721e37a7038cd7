# shellcheck shell=sh
# Starts the JVM, for the launchers of a checkout and of an installation. They set:
#
#   java, jar, classpath, plugins   what to run
#   lib                             the folder of this file
#   archives                        a folder for the archives of classes
#   build                           what tells this build from another at the same path, if the jar's date does not
#   data                            the default of $SYRINX_DATA

# In the C locale, Java cannot name a file outside ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

options=@$lib/jvm.options
own=
flags="${JAVA_OPTS:-} ${SYRINX_JAVA_OPTS:-}"
case "$flags ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) own="$own -XX:+UseParallelGC" ;;
esac

# Left alone, the young generation grows to gigabytes, which are slow to get. It needs 48 MB a core.
cores=$(nproc 2>/dev/null || echo 8)
young=$((48 * (cores < 8 ? cores : 8)))
for limit in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    # In a small container that would be most of the heap.
    if [ -r $limit ] && read -r bytes <$limit && [ "$bytes" != max ] && [ $((bytes >> 20)) -lt $((12 * young)) ]; then
        young=
        break
    fi
done
case "$flags ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-Xm[nsx]* | *RAM* | *NewSize* | *HeapSize*) ;;
    *) own="$own ${young:+-XX:MaxNewSize=${young}m}" ;;
esac

# Large pages save most of the time that the system takes to hand over fresh memory.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r $pages ] && read -r mode <$pages; then
    case $mode in *'[madvise]'*) own="$own -XX:+UseTransparentHugePages" ;; esac
fi

# Work on lattices is spread over many small methods. Optimising each early costs more than a run of seconds gains.
case ${1:-} in
    rescore | lattice)
        own="$own -XX:Tier4InvocationThreshold=600000 -XX:Tier4MinInvocationThreshold=60000"
        own="$own -XX:Tier4CompileThreshold=2000000 -XX:Tier4BackEdgeThreshold=2000000"
        ;;
esac

if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    own="$own -Dsyrinx.terminal=true"
fi
if [ -t 1 ]; then own="$own -Dsyrinx.terminalOutput=true"; fi

# Classes load faster from archives, which suit one JDK and one build. JDK 17 puts classes as old as picocli's only in a
# base archive, and those of plugins only in one on top. An archive is left empty if it cannot be made.
name=classes-$({ ls -Li "$(command -v "$java")" && echo "$jar" "$build"; } | cksum | tr ' ' -).jsa
archive=$archives/$name

checksums() {
    CDPATH='' cd "$archives" && cksum "$name" "$name.base"
}

# The JVM trusts an archive, and a damaged one crashes it. Sets ready if this one is up to date and intact.
check() {
    ready=
    # shellcheck disable=SC3013
    if [ "$archive" -nt "$jar" ] && [ -r "$archive.sum" ] &&
        { read -r first && read -r second; } <"$archive.sum" && [ "$first
$second" = "$(checksums 2>/dev/null)" ]; then
        ready=yes
    fi
}

# Removes the archives of earlier builds of this installation on this JDK, and of others all but the three last used.
# The lock of an archive says whose it is, and its date says when it was last used.
trim() (
    set +f
    CDPATH='' cd "$archives" || exit 0
    kept=0
    # shellcheck disable=SC2012
    for old in $(ls -td classes-*.jsa* | sed -n 's/^\(classes-[0-9-]*\.jsa\).*/\1/p' | awk '!seen[$0]++'); do
        [ "$old" != "$name" ] || continue
        if [ $kept -lt 3 ] && [ "$(cat "$old.lock")" != "$owner" ] && [ -n "$(find "$old"* -prune -mtime -30)" ]; then
            kept=$((kept + 1))
        else
            rm -rf "$old"*
        fi
    done
)

owner="$java $jar"
set -f
check
# shellcheck disable=SC2086,SC3013
if [ -z "$ready" ] && mkdir -p "$archives" 2>/dev/null && [ -w "$archives" ] &&
    work=$(mktemp -d "$archive.XXXXXX"); then
    (
        trap 'rm -rf "$work"' EXIT
        trap 'exit 1' HUP INT TERM
        if command -v flock >/dev/null; then flock 9; fi
        check
        [ -z "$ready" ] || exit 0
        if [ "$archive" -nt "$jar" ]; then
            echo "warning: $archive in the cache is damaged, so it is made again." >&2
        elif [ -t 2 ]; then
            echo "Preparing Syrinx for this JDK, which is done once." >&2
        fi
        exec </dev/null >"$archive.log" 2>&1
        set +e
        rm -f "$archive"
        trim
        "$java" "$options" $own -XX:DumpLoadedClassList="$work/list" -cp "$classpath" dev.syrinx.cli.Main decode --help
        "$java" -Xshare:dump -XX:SharedClassListFile="$work/list" -XX:SharedArchiveFile="$work/base" -cp "$classpath"
        touch "$work/base"
        sync "$work/base"
        mv -f "$work/base" "$archive.base"
        # JDK 17 never compiles a method that was archived while it waited for the compiler. With -Xbatch none waits.
        # Only classes that are still loaded at the end are archived, so those of closed plugins must not be collected.
        SYRINX_CACHE=$work/cache "$java" "$options" $own -Xbatch -Xnoclassgc -XX:SharedArchiveFile="$archive.base" \
            -XX:ArchiveClassesAtExit="$work/top" "-Dsyrinx.plugins=$plugins" -cp "$classpath" dev.syrinx.cli.ClassArchiveRun "$work"
        touch "$work/top"
        sync "$work/top"
        mv -f "$work/top" "$archive"
        checksums >"$archive.sum"
    ) 9>>"$archive.lock"
    check
fi
{ echo "$owner" >"$archive.lock"; } 2>/dev/null || true

shared=
if [ -n "$ready" ] && [ -s "$archive.base" ]; then
    shared=$archive.base
    if [ -s "$archive" ]; then shared=$shared:$archive; fi
fi

# shellcheck disable=SC2086
exec "$java" "$options" $own ${shared:+"-XX:SharedArchiveFile=$shared"} '-Xlog:cds*=off' $flags \
    "-Dsyrinx.plugins=$plugins" "-Dsyrinx.data=$data" \
    -cp "$classpath${SYRINX_CLASSPATH:+:$SYRINX_CLASSPATH}" dev.syrinx.cli.Main "$@"
