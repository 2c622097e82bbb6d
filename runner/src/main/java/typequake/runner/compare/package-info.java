/**
 * The runs that use compared compilers: {@link Compare}, {@link NextRelease}, {@link Support} and
 * {@link Bisect}. They open the compilers and make the sides for each package.
 */
package typequake.runner.compare;
