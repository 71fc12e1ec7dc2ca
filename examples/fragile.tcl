# A mistake for xupvar-check --scan to find: this works until a title has a space.

proc announce {callback title} {
    uplevel #0 $callback $title
}
announce puts Hello
