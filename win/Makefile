# Builds the DLL with MinGW-w64, in the current folder:
#
#   make -f path/to/win/Makefile TCL_SOURCE=dir TCL_BUILD=dir
#
# TCL_SOURCE is Tcl's source tree, and TCL_BUILD holds its stub library.
# On Windows itself, under MSYS2, add HOST= to use the tools without a prefix.

ifeq ($(and $(TCL_SOURCE),$(TCL_BUILD)),)
$(error Please set TCL_SOURCE to Tcl's source tree and TCL_BUILD to the folder of its stub library)
endif

top     := $(dir $(lastword $(MAKEFILE_LIST)))..
HOST    ?= x86_64-w64-mingw32-
CFLAGS  ?= -O2 -Wall

VERSION     := $(shell sed -n 's/^AC_INIT(.xupvar., .\([0-9.]*\).)/\1/p' $(top)/configure.ac)
TCL_VERSION := $(shell sed -n 's/^.define[[:space:]]*TCL_VERSION[[:space:]]*"\(.*\)"/\1/p' "$(TCL_SOURCE)/generic/tcl.h")
STEM        := xupvar$(subst .,,$(VERSION))
TAGS        := $(shell sed -n "s/^LIBRARY_TAGS='\(.*\)'/\1/p" $(top)/configure.ac)
DLL         := $(patsubst $(TCL_VERSION):%,%,$(filter $(TCL_VERSION):%,$(TAGS)))$(STEM).dll
STUB_LIB    := libxupvarstub$(subst .,,$(VERSION)).a
HEADERS     := $(wildcard $(top)/generic/*.h $(top)/generic/*/*.h)
SOURCES     := $(wildcard $(top)/generic/*.c $(top)/generic/*/*.c)
OBJECTS     := $(patsubst %.c,%.o,$(filter-out stubLib.c,$(notdir $(SOURCES))))

COMPILE = $(HOST)gcc $(CFLAGS) -DNDEBUG -DUSE_TCL_STUBS -DTCL_THREADS=1 -DHAVE_INTPTR_T -DHAVE_UINTPTR_T \
    -DPACKAGE_NAME='"xupvar"' -DPACKAGE_VERSION='"$(VERSION)"' \
    -I. -I$(top)/generic -I"$(TCL_SOURCE)/generic" -I"$(TCL_SOURCE)/win"
LIBS = -static-libgcc "$(TCL_BUILD)"/libtclstub*.a

all: $(DLL) $(STUB_LIB) pkgIndex.tcl

test-libraries: client.dll rig.dll

vpath %.c $(sort $(dir $(SOURCES)))

%.o: %.c $(HEADERS)
	$(COMPILE) -c $< -o $@

backtraceText.o: tracebackScript.inc
tracebackScript.inc: $(top)/generic/inspect/text.tcl $(top)/generic/inspect/traceback.tcl
	sed -f $(top)/unix/cStrings.sed $^ >$@

resource.o: $(top)/win/xupvar.rc $(top)/configure.ac
	$(HOST)windres -DMAJOR=$(basename $(VERSION)) -DMINOR=$(subst .,,$(suffix $(VERSION))) $< $@

$(DLL): $(OBJECTS) resource.o
	$(COMPILE) -shared -o $@ $^ $(LIBS)

$(STUB_LIB): stubLib.o
	$(HOST)ar rcs $@ $<

client.dll rig.dll: %.dll: $(top)/tests/client/%.c $(STUB_LIB) $(HEADERS)
	$(COMPILE) -shared -o $@ $< $(STUB_LIB) $(LIBS)

pkgIndex.tcl: $(top)/pkgIndex.tcl.in $(top)/configure.ac
	sed 's/@PACKAGE_VERSION@/$(VERSION)/; s/@LIB_STEM@/$(STEM)/; s/@LIBRARY_TAGS@/$(TAGS)/' $< | \
	    sed 's/@SHLIB_SUFFIX@/.dll/; s/@[A-Z_]*@//g' >$@

clean:
	rm -f *.o *.dll *.a *.inc pkgIndex.tcl

.PHONY: all test-libraries clean
