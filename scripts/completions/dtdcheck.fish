# Options are read from --help, so that they are always those of the installed version.
function __dtdcheck_words
    set -l words (commandline -opc)
    if test (count $words) -eq 1
        printf '%s\n' init lint validate explain fix diff convert rules lsp --help --version
    else if string match -q -- '-*' (commandline -ct)
        $words[1] $words[2] --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+'
    else if contains -- $words[-1] --ignore --enable rules
        $words[1] rules | awk '/^  / { print $1 }'
    else if contains -- $words[-1] --format --syntax --reader
        $words[1] $words[2] --help | awk -v o=$words[-1] '$1 == o { print $2 }' | string split '|'
    end
end
complete -c dtdcheck -a '(__dtdcheck_words)'
