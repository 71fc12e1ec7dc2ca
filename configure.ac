dnl ./bootstrap fetches the TEA macros into tclconfig/ and runs autoconf on this file.
AC_INIT([xupvar], [1.0])
m4_include([tclconfig/tcl.m4])
TEA_INIT([3.9])
AC_CONFIG_AUX_DIR([tclconfig])

TEA_PATH_TCLCONFIG
TEA_LOAD_TCLCONFIG
AS_CASE(["$TCL_VERSION"], [8.6|9.0|9.1], [],
    [AC_MSG_ERROR([xupvar needs Tcl 8.6, 9.0 or 9.1, not $TCL_VERSION; choose one with --with-tcl=DIR])])

TEA_PREFIX
dnl TEA would put the library beside Tcl's even when --prefix names another place.
AS_IF([test "$exec_prefix_default" = yes && { test "$prefix_default" != yes || test "$exec_prefix" = "$prefix"; }],
    [exec_prefix='${prefix}'])
TEA_SETUP_COMPILER
AC_PROG_INSTALL
dnl tclInt.h asks for these.
AC_CHECK_HEADERS([sys/time.h])
AC_CHECK_TYPES([intptr_t, uintptr_t])

TEA_PRIVATE_TCL_HEADERS
TEA_ENABLE_THREADS
TEA_ENABLE_SHARED
TEA_CONFIG_CFLAGS
TEA_ENABLE_SYMBOLS

AC_DEFINE([USE_TCL_STUBS], [1], [Reach Tcl through its stubs])

dnl Export the entry points only, and make a call past the stubs fail at link time.
AC_MSG_CHECKING([whether the linker takes a version script])
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--no-undefined -Wl,--version-script=$srcdir/unix/exports.map"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[int Xupvar_Init, Xupvar_SafeInit;]])],
    [AC_MSG_RESULT([yes])
     LINK_CHECKS='-Wl,--no-undefined -Wl,--version-script=$(srcdir)/unix/exports.map'],
    [AC_MSG_RESULT([no])])
LDFLAGS=$saved_LDFLAGS
AC_SUBST([LINK_CHECKS])
AC_SUBST([SHLIB_SUFFIX])

TEA_MAKE_LIB
TEA_PROG_TCLSH

AC_CONFIG_FILES([Makefile pkgIndex.tcl])
AC_OUTPUT
