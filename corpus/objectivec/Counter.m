#import <Foundation/Foundation.h>
/***
# A counter

It starts at *zero*.
***/
///BEGIN///
@interface Counter : NSObject
@property (nonatomic) NSInteger count;
@end
///END///
