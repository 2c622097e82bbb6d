package typequake.model;

/** The part of a version number that a release raises, from the least. */
public enum Bump implements Labelled {
  PATCH,
  MINOR,
  MAJOR
}
