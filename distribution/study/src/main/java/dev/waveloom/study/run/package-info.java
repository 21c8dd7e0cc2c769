/**
 * What a study tells its caller: events as it goes, and a result at its end.
 *
 * <p>{@link dev.waveloom.study.run.StudyListener} gains only default methods. The other interfaces may gain any method,
 * and the enum may gain constants.
 */
@NullMarked
package dev.waveloom.study.run;

import org.jspecify.annotations.NullMarked;
