# shellcheck shell=sh disable=SC2016,SC2154,SC2164,SC2317 # run.sh has the variables, and runs each function in a subshell with set -e.
# The recipes of doc/editors.md that need large programs. docs/transcriptsTool.test has the others.

# need_program PACKAGE PROGRAM
need_program() {
    want_program "$1" "$2"
    install_wanted || skip "there is no $2"
    export PATH="$build:$PATH" HOME="$work"
}

emacs_goes_to_a_finding() {
    need_program emacs-nox emacs
    blocks elisp "$top/doc/editors.md" >init.el
    printf 'proc p {} {\n\tlist; puts $x\n}\n' >"a b.tcl"
    expect "$(emacs --batch -Q -l ./init.el "a b.tcl" --eval '(progn
        (let ((buffer (compile compile-command))) (while (get-buffer-process buffer) (sit-for 0.1)))
        (next-error)
        (with-current-buffer "a b.tcl" (princ (buffer-substring (point) (line-end-position)))))')" 'puts $x'
}

pre_commit_stops_a_mistake() {
    git -C "$top" rev-parse HEAD >/dev/null 2>&1 || skip "the source is no git checkout"
    commit=$(git -C "$top" rev-parse HEAD)
    git clone --quiet "file://$top" "$plain/xupvar"
    need_program pre-commit pre-commit
    git init --quiet project
    cd project
    blocks yaml "$top/doc/editors.md" | sed "s|ADDRESS|$plain/xupvar|; s|COMMIT|$commit|" >.pre-commit-config.yaml
    echo 'proc p {x} {puts $x}' >right.tcl
    git add .
    pre-commit run
    echo 'proc p {} {puts $x}' >wrong.tcl
    git add .
    refused 'wrong.tcl:1:12: error:' pre-commit run
}

check emacs_goes_to_a_finding pre_commit_stops_a_mistake
