= Article
