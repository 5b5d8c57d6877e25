package dev.portcullis.spring.internal.message;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * Finds the files of one folder. Spring's own search walks all that lies below it, and gives up at the first link that
 * loops, file that vanishes or folder that it may not read.
 */
final class FolderSearch extends PathMatchingResourcePatternResolver {

    FolderSearch(ResourceLoader loader) {
        super(loader);
    }

    @Override
    protected Set<Resource> doFindPathMatchingFileResources(Resource folder, String pattern) throws IOException {
        File[] files = folder.isFile() && !pattern.contains("/")
                ? folder.getFile()
                        .getAbsoluteFile()
                        .listFiles((parent, name) -> getPathMatcher().match(pattern, name))
                : null;
        if (files == null) {
            return super.doFindPathMatchingFileResources(folder, pattern);
        }
        return Arrays.stream(files)
                .filter(File::isFile)
                .sorted()
                .map(FileSystemResource::new)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
