### What is said of the user's own schema. Only the engine's module has these words.

## Mistakes in its text

express-unexpected = expected { $expected }, found { $found }
express-piece = { $kind ->
        [name] a name
        [type] a type
        [expression] an expression
        [statement] a statement
        [number] a number
        [string] a string
        [binary] a binary literal
        [end] the end of the text
        [entity] an entity
        [function] a function
        [variable] a variable
        [value] a value
       *[token] `{ $token }`
    }
express-stray = the character “{ $character }” (U+{ $code }) has no meaning in EXPRESS
express-unclosed-remark = this remark is never closed
express-unclosed-string = this string is never closed
express-literal = { $text } is not a valid literal
express-too-deep = constructs are nested more than { $limit } deep
express-too-large = the schema is larger than steplens can load
express-missing-schema = the schema `{ $name }` is in none of the given files
express-not-in-schema = the schema `{ $schema }` has no `{ $name }` to give in this way
express-duplicate = `{ $name }` is declared twice
express-undeclared = `{ $name }` is not declared
express-misused = `{ $name }` is not { $expected }
express-circular = `{ $name }` is defined through itself, or through too many others
express-no-attribute = `{ $entity }` has no attribute `{ $name }`
express-arguments = `{ $name }` is given { $found } { $found ->
        [one] argument
       *[other] arguments
    }, and takes { $expected }

## Its rules

express-rule = { $case ->
        [twin] { $twin } has the same values: { $values }
        [values] the schema's rule is false, with { $values }
       *[bare] the schema's rule is false
    }
    .meaning = { $text }
    .mend = { $kind ->
        [unique] Give the instance values of its own, or merge the two: { $text }
        [inverse] Add or remove instances that refer to this one: { $text }
        [subtypes] Make the instance of the subtypes that the schema asks for: { $text }
       *[where] Make this true: { $text }
    }
    .clause = { $file }, line { $line }
express-halted = { $reason }
    .meaning = Not evaluated: { $reason }. { $text }
    .clause = { $file }, line { $line }
express-reason = { $case ->
        [steps] it used up its steps
        [depth] its calls go too deep, as they do on instances that refer to themselves
        [foreign] it depends on { $other }, which is not of the schema's entities
        [unreadable] it depends on a value of { $other } that is not as the schema declares
        [incomplete] it goes by what the file lacks, and records were lost
        [flawed] it runs into a mistake in the schema
        [operands] the schema applies an operation to a value of the wrong type
        [arithmetic] it divides by zero, overflows, or leaves the domain of a function
       *[ambiguous] an instance has two attributes of the name that it asks for
    }
express-in-routine = { $reason }, in `{ $name }`
express-name = the file declares the schema { $found }, and is checked against { $schema }
    .meaning = FILE_SCHEMA names the schema that the file is checked against.
    .mend = Give the schema that the file was written for, or correct FILE_SCHEMA.
    .clause = ISO 10303-21, 8.2.4
