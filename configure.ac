dnl ./bootstrap fetches the TEA macros into tclconfig/ and runs autoconf on this file.
AC_INIT([xupvar], [1.0])
m4_sinclude([tclconfig/tcl.m4])
m4_ifndef([TEA_INIT],
    [m4_fatal([the TEA macros are not in tclconfig/; run ./bootstrap, which gets them and runs autoconf])])
TEA_INIT([3.9])
AC_CONFIG_AUX_DIR([tclconfig])

TEA_PATH_TCLCONFIG
TEA_LOAD_TCLCONFIG
dnl Each version of Tcl, with the tag in its library's name. win/Makefile reads this line too.
LIBRARY_TAGS='8.6: 9.0:tcl9 9.1:tcl91'
AS_CASE([" $LIBRARY_TAGS"], [*" $TCL_VERSION:"*], [],
    [AC_MSG_ERROR([xupvar needs Tcl 8.6, 9.0 or 9.1, not $TCL_VERSION; choose one with --with-tcl=DIR])])

TEA_PREFIX
dnl TEA would put the library beside Tcl's even when --prefix names another place.
AS_IF([test "$exec_prefix_default" = yes && { test "$prefix_default" != yes || test "$exec_prefix" = "$prefix"; }],
    [exec_prefix='${prefix}'])
TEA_SETUP_COMPILER
AC_PROG_INSTALL
AC_PROG_AWK
dnl tclInt.h asks for these.
AC_CHECK_HEADERS([sys/time.h])
AC_CHECK_TYPES([intptr_t, uintptr_t])

TEA_PRIVATE_TCL_HEADERS
dnl Tcl 9 always has threads, and no longer says so.
AS_IF([test "$TCL_MAJOR_VERSION" -gt 8], [TCL_DEFS="$TCL_DEFS -DTCL_THREADS=1"])
TEA_ENABLE_THREADS
TEA_ENABLE_SHARED
TEA_CONFIG_CFLAGS
TEA_ENABLE_SYMBOLS

AC_DEFINE([USE_TCL_STUBS], [1], [Reach Tcl through its stubs])

AS_IF([test "$TEA_PLATFORM" = windows], [
    AC_CHECK_TOOL([WINDRES], [windres])
    AS_IF([test -n "$WINDRES" && test "$SHARED_BUILD" = 1], [RESOURCES=resource.o])
    LINK_CHECKS=-static-libgcc
], [
    dnl Export the entry points only, and make a call past the stubs fail at link time.
    AC_MSG_CHECKING([whether the linker takes a version script])
    saved_LDFLAGS=$LDFLAGS
    LDFLAGS="$LDFLAGS -Wl,--no-undefined -Wl,--version-script=$srcdir/unix/exports.map"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[int Xupvar_Init, Xupvar_SafeInit;]])],
        [AC_MSG_RESULT([yes])
         LINK_CHECKS='-Wl,--no-undefined -Wl,--version-script=$(srcdir)/unix/exports.map'],
        [AC_MSG_RESULT([no])])
    LDFLAGS=$saved_LDFLAGS
])

TEA_MAKE_LIB
AC_ARG_VAR([TCLSH_PROG], [the tclsh that runs the tests and the tools])
AS_IF([test -z "$TCLSH_PROG"], [TEA_PROG_TCLSH], [
    CHOSEN_TCLSH=`command -v "$TCLSH_PROG"` || AC_MSG_ERROR([TCLSH_PROG=$TCLSH_PROG is not a program])
    AS_CASE([$CHOSEN_TCLSH], [/*], [], [CHOSEN_TCLSH=`pwd`/$CHOSEN_TCLSH])
    TCLSH_PROG=$CHOSEN_TCLSH
])

dnl Each version of Tcl needs a library of its own name. Newer TEA macros tell only 8 from 9.
TCL_TAG=${LIBRARY_TAGS#*$TCL_VERSION:}
TCL_TAG=${TCL_TAG%% *}
LIB_PREFIX=${PKG_LIB_FILE%%xupvar*}
LIB_PREFIX=${LIB_PREFIX%tcl9}
LIB_STEM=xupvar${PKG_LIB_FILE#*xupvar}
PLAIN_LIB_FILE=$LIB_PREFIX$LIB_STEM
PKG_LIB_FILE=$LIB_PREFIX$TCL_TAG$LIB_STEM
LIB_STEM=${LIB_STEM%.*}

dnl A static library may yet go into a shared one, and the tests' own libraries always are.
AS_IF([test "$SHARED_BUILD" = 0], [
    STATIC_TCL_VERSION=$TCL_VERSION
    CFLAGS="$CFLAGS \${SHLIB_CFLAGS}"
    SHLIB_LD_LIBS="$SHLIB_LD_LIBS $TCL_STUB_LIB_SPEC"
])

dnl A Tcl in its build tree, as for its pkgs/ folder, needs paths to run, and is installed elsewhere.
INSTALLED_TCLSH='$(TCLSH_PROG)'
AS_IF([test -f "$TCL_BIN_DIR/Makefile"], [
    TCLSH_ENV="TCL_LIBRARY=\"\$\${TCL_LIBRARY:-$TCL_SRC_DIR/library}\""
    TCLSH_ENV="$TCLSH_ENV $LD_LIBRARY_PATH_VAR=\"$TCL_BIN_DIR\$\${$LD_LIBRARY_PATH_VAR:+:\$\$$LD_LIBRARY_PATH_VAR}\""
    AS_IF([test -n "$CHOSEN_TCLSH"], [], [test "$TEA_PLATFORM" = windows],
        [INSTALLED_TCLSH=$TCL_EXEC_PREFIX/bin/tclsh$TCL_MAJOR_VERSION$TCL_MINOR_VERSION$EXEEXT],
        [INSTALLED_TCLSH=$TCL_EXEC_PREFIX/bin/tclsh$TCL_VERSION])
])

m4_foreach_w([variable], [INSTALLED_TCLSH LIB_PREFIX LIB_STEM LIBRARY_TAGS LINK_CHECKS PLAIN_LIB_FILE RESOURCES
    SHLIB_SUFFIX STATIC_TCL_VERSION TCLSH_ENV], [AC_SUBST(variable)])
AC_CONFIG_FILES([Makefile pkgIndex.tcl])
AC_OUTPUT
