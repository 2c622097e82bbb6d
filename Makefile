MVN := mvn --batch-mode --no-transfer-progress
NPM_CI := npm ci --ignore-scripts --no-audit --no-fund
PACKAGE := -Dquick -Dmaven.test.skip package
COMPILERS := testbed/compilers/node_modules
PLATFORM = $(shell node -p 'process.platform + "-" + process.arch')

.DEFAULT_GOAL := help
.PHONY: help build test lint format report estimate bench-crawl tools clean

help: ## List the targets
	@awk -F':.*## ' '/^[a-z-]+:.*## /{printf "  make %-12s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

build: tools ## Build build/bin/typequake
	$(MVN) --quiet $(PACKAGE)
	rm -rf build/bin build/lib
	mkdir -p build/bin
	cp -R cli/target/lib build/lib
	cp cli/target/typequake-cli-$(VERSION).jar build/lib/typequake.jar
	cp cli/src/main/sh/typequake packaging/typequake.cjs packaging/duckdb.cjs build/bin
	cp LICENSE packaging/NOTICE build
	cp cli/src/main/sh/java.args build/lib
	sh cli/src/main/sh/prepare build

test: build sample/node_modules/.package-lock.json testbed/node_modules/.package-lock.json $(COMPILERS)/.package-lock.json ## Set up what the tests need, and run them
	$(MVN) -Dquick test

# One build serves the linter, the tests and the install.
.PHONY: check
check: PACKAGE := -Pspark -DskipTests spotless:check clean package
check: test ## What CI runs: lint, the tests, and an install of the archive
	packaging/pack archive
	packaging/check archive

.PHONY: lint-workflows
lint-workflows: ## Check action.yml, the workflows and the manual's one with actionlint
	actionlint .github/workflows/*.yml
	sed -n '/^```yaml/,/^```$$/{/^```/!p;}' docs/ci.md | sed 's|OWNER/typequake@.*|./|' | actionlint -stdin-filename .github/workflows/manual.yml -

lint: ## Check the format, then run Error Prone, NullAway and -Xlint
	$(MVN) --quiet -Pspark spotless:check clean test-compile

format: ## Format the Java code
	$(MVN) --quiet -Pspark spotless:apply

report: build sample/node_modules/.package-lock.json ## Scan the sample, and write an HTML report
	@mkdir -p out
	build/bin/typequake scan --installed sample --db out/sample.duckdb
	@build/bin/typequake report --db out/sample.duckdb --out out/report

.PHONY: spark test-spark
spark: build ## Build the Spark job, into build/spark
	$(MVN) --quiet -Dquick -Dmaven.test.skip -Pspark -pl spark package
	mkdir -p build/spark
	cp spark/target/typequake-spark.jar build/spark
	tar -cf build/spark/typequake.tar --exclude '*.jsa*' -C build bin lib node-types typescript LICENSE NOTICE

test-spark: spark ## Run the Spark job on executors on this machine
	$(MVN) -Dquick -Pspark -pl spark test

.PHONY: bench
bench: build sample/node_modules/.package-lock.json bench/large/node_modules/.package-lock.json bench/peers/node_modules/.package-lock.json testbed/compilers/node_modules/.package-lock.json ## Time scans against loops of tsc; ARGS='--help' lists the measures
	@bench/run $(ARGS)

estimate: build sample/node_modules/.package-lock.json $(COMPILERS)/.package-lock.json ## Compare TypeScript 5.9 with 7.1 on the sample, and write an HTML report
	@mkdir -p out
	build/bin/typequake compare --installed sample --db out/estimate.duckdb --offline --timeout 600 \
	  --from $(COMPILERS)/typescript-5.9 --to $(COMPILERS)/typescript-7.1
	@build/bin/typequake report --db out/estimate.duckdb --out out/estimate

.PHONY: ecosystem
OUT ?= out/ecosystem
# The day on which the versions in ecosystem/package.json were chosen.
PINNED := 2027-01-02
# Set it to nothing for a full comparison of the libraries.
QUICK ?= --quick
AS_OF ?= $(shell git -C '$(CHECKOUT)' rev-parse --show-prefix 2>/dev/null | grep -qx '' && git -C '$(CHECKOUT)' log -1 --format=%cs)
COMMON = --offline --timeout 900 --downloads '$(OUT)/downloads.csv' $(ARGS)
LIBRARIES = --installed ecosystem --as-of $(PINNED) $(COMMON)
TYPES = --definitely-typed '$(CHECKOUT)' $(if $(AS_OF),--as-of $(AS_OF)) $(COMMON)
SIDES := --from $(COMPILERS)/typescript-5.9 --to $(COMPILERS)/typescript-7.1
INSTALLS = $(COMPILERS) ecosystem/node_modules ecosystem/downloads/node_modules $(if $(CHECKOUT),ecosystem/definitely-typed/node_modules)
RUNS = compare $(if $(CHECKOUT),definitely-typed-scan definitely-typed-compare)

ecosystem: ## Scan and compare 200 much-used libraries, and write one site; CHECKOUT=DIR adds DefinitelyTyped
	@test -z '$(CHECKOUT)' || test -d '$(CHECKOUT)/types' || { echo "CHECKOUT is no checkout of DefinitelyTyped: it has no folder types" >&2; exit 2; }
	@$(MAKE) --no-print-directory build $(INSTALLS:=/.package-lock.json)
	@mkdir -p '$(OUT)'
	node ecosystem/downloads/write-csv.cjs >'$(OUT)/downloads.csv'
	build/bin/typequake scan $(LIBRARIES) --db '$(OUT)/scan.duckdb' >'$(OUT)/scan.txt'
	build/bin/typequake compare $(QUICK) $(LIBRARIES) $(SIDES) --db '$(OUT)/compare.duckdb' >'$(OUT)/compare.txt'
ifneq ($(CHECKOUT),)
	ecosystem/definitely-typed/install '$(CHECKOUT)'
	build/bin/typequake scan $(TYPES) --db '$(OUT)/definitely-typed-scan.duckdb' >'$(OUT)/definitely-typed-scan.txt'
	build/bin/typequake compare --quick $(TYPES) $(SIDES) --db '$(OUT)/definitely-typed-compare.duckdb' >'$(OUT)/definitely-typed-compare.txt'
endif
	build/bin/typequake report --db '$(OUT)/scan.duckdb' $(RUNS:%=--also '$(OUT)/%.duckdb') --out '$(OUT)/site'

bench-crawl: tools ## Time a crawl of 10,000 generated packages against one of 1,000
	$(MVN) --quiet -Dquick -pl cli -am test -Dtest=CrawlBenchmark -Dsurefire.failIfNoSpecifiedTests=false

VERSION = $(shell node -p 'require("./package.json").version')
.PHONY: dist check-dist npm-files check-all

dist: npm-files ## Pack an archive and the npm packages for this platform, into dist/
	packaging/pack

check-dist: dist testbed/node_modules/.package-lock.json ## Install each package outside the checkout, and use it
	packaging/check

check-all: check check-dist test-spark ## That, every other install, and the Spark job

# The npm package serves every platform. For lack of the platform's package, it has each DuckDB library, compressed.
npm-files: build
	rm -rf build/npm
	mkdir -p build/npm
	cp -R build/bin build/lib build/node-types build/NOTICE build/npm
	cp build/typescript/LICENSE build/npm/LICENSE-APACHE
	rm -f build/npm/bin/typequake build/npm/lib/*.jsa* build/npm/lib/libduckdb*
	$(MVN) --quiet -Dquick -pl results -am compile dependency:unpack-dependencies -DincludeArtifactIds=duckdb_jdbc \
	  -Dmdep.unpack.includes='libduckdb_java.so_*' \
	  -DoverWriteReleases -DoutputDirectory='$(CURDIR)/build/npm/lib'
	gzip -n build/npm/lib/libduckdb*

tools: build/typescript/tsc

# The tests of the report drive Chromium.
.PHONY: browser
test: browser
browser:
	@command -v chromium >/dev/null && command -v chromedriver >/dev/null || { \
	  [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium chromium-driver; } || { \
	  echo "The tests need chromium and chromedriver on the PATH. On Debian: sudo apt-get install chromium chromium-driver" >&2; \
	  exit 1; }

clean: ## Remove what the build made
	rm -rf build dist out target */target

build/typescript/tsc: toolchain/node_modules/.package-lock.json
	rm -rf build/typescript build/node-types
	mkdir -p build/node-types/current/node_modules/@types build/node-types/legacy/node_modules/@types
	cp -R toolchain/node_modules/@types/node build/node-types/current/node_modules/@types/node
	cp -R toolchain/node_modules/undici-types build/node-types/current/node_modules/undici-types
	cp -R toolchain/node_modules/types-node-legacy build/node-types/legacy/node_modules/@types/node
	cp -R toolchain/node_modules/@typescript/typescript-$(PLATFORM)/lib build/typescript
	cp toolchain/node_modules/typescript/LICENSE toolchain/node_modules/typescript/NOTICE.txt build/typescript

%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && $(NPM_CI)
	@touch $@
